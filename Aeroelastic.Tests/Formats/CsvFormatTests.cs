using System.Globalization;
using Aeroelastic.Solvers.Formats;
using Aeroelastic.Solvers.Results;
using Microsoft.VisualBasic.FileIO;

namespace Aeroelastic.Tests.Formats;

public class CsvFormatTests
{
    [Fact]
    public void HeadingsCarryTheirUnits() => Assert.Equal(
        "speed [m/s],mode\r\n137.5,first torsion\r\n",
        CsvFormat.Write(new("", [new("speed", "m/s"), new("mode")], [[137.5, "first torsion"]])));

    [Theory]
    [InlineData(0.1 + 0.2)]
    [InlineData(-Math.PI)]
    [InlineData(double.Epsilon)]
    [InlineData(double.MinValue)]
    public void NumbersReadBackExactly(double number) => Assert.Equal(number, double.Parse(ReadBack("x", number).Field, CultureInfo.InvariantCulture));

    [Theory]
    [InlineData("tip, left")]
    [InlineData("the \"outer\" panel")]
    [InlineData("two\nlines")]
    [InlineData("Flügel-spitze a=b")]
    public void TextReadsBackWhole(string text) => Assert.Equal((text, text), ReadBack(text, text));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+y tip", "'+y tip")]
    [InlineData("-y tip", "'-y tip")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =1+1", "'  =1+1")]
    [InlineData("\t=1+1", "\t'=1+1")]
    [InlineData("tip;=1+1", "tip;'=1+1")]
    public void TextNeverBecomesAFormula(string text, string inert) => Assert.Equal((inert, inert), ReadBack(text, text));

    private static (string Heading, string Field) ReadBack(string heading, Cell cell)
    {
        string csv = CsvFormat.Write(new("", [new(heading)], [[cell]]));
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        return (Assert.Single(parser.ReadFields()!), Assert.Single(parser.ReadFields()!));
    }
}
