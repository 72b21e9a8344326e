using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Tests.Aerodynamics;

public sealed class TipLossTests
{
    private const double Rate = 6;

    [Theory]
    [InlineData(Symmetry.Symmetric, new[] { 0.0, 5 })]
    [InlineData(Symmetry.Symmetric, new[] { 0.0, -2, -5 })]
    [InlineData(Symmetry.None, new[] { -5.0, 5 })]
    [InlineData(Symmetry.None, new[] { -5.0, 0, 1, 5 })]
    public void LiftFallsByTheMeanOfTheFactorHoweverTheWingIsCut(Symmetry symmetry, double[] joints)
    {
        var model = new AssemblyModel
        {
            Symmetry = symmetry,
            Surfaces = [.. joints.Zip(joints.Skip(1), (from, to) => Wings.Rectangle($"from {from}", new(0, from, 0), 1, to - from, 1, 200))],
        };

        double lift = model.Solve(Ask.Steady(Ask.Strip, 1) with { Aerodynamics = new StripTheory { TipLoss = Rate } }).LiftCoefficient;

        Near.Equal(Math.Tau * Ask.Degree * (1 - (1 - Math.Exp(-Rate)) / Rate), lift, 1e-4);
    }
}
