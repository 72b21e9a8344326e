using System.Numerics;
using Aeroelastic.Solvers.Numerics.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace Aeroelastic.Tests.Numerics;

/// <summary>Both back ends, against their defining equations in MathNet's own products.</summary>
public sealed class DenseAlgebraTests
{
    public static TheoryData<bool, int> BackEndsAndOrders => new() { { false, 1 }, { false, 128 }, { false, 129 }, { false, 401 }, { true, 1 }, { true, 7 }, { true, 129 }, { true, 401 } };

    public static TheoryData<bool> BackEnds => [false, true];

    [Theory]
    [MemberData(nameof(BackEndsAndOrders))]
    public void RealLuRecoversAKnownSolution(bool managed, int order)
    {
        var random = new Random(order);
        var (matrix, solution) = (Real(random, order, order), Real(random, order, 3));
        var sides = matrix * solution;
        DenseLu<double>.Factor(matrix.AsBlock(), Internals.Context(managed, threads: 2))!.Solve(sides.AsBlock());
        Near.Overall(solution.ToColumnMajorArray(), sides.ToColumnMajorArray(), 1e-9);
    }

    [Theory]
    [MemberData(nameof(BackEndsAndOrders))]
    public void ComplexLuRecoversAKnownSolution(bool managed, int order)
    {
        var random = new Random(order);
        var (matrix, solution) = (ComplexValued(random, order, order), ComplexValued(random, order, 3));
        var sides = matrix * solution;
        DenseLu<Complex>.Factor(matrix.AsBlock(), Internals.Context(managed, threads: 2))!.Solve(sides.AsBlock());
        Assert.InRange((sides - solution).FrobeniusNorm(), 0, 1e-9 * solution.FrobeniusNorm());
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void SingularMatrixHasNoFactors(bool managed)
    {
        var matrix = Real(new(1), 150, 150);
        matrix.ClearColumn(140);
        Assert.Null(DenseLu<double>.Factor(matrix.AsBlock(), Internals.Context(managed)));
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void ProductsOfOddShapesMatchMathNet(bool managed)
    {
        var (random, context) = (new Random(1), Internals.Context(managed));
        var (a, b, c, d) = (Real(random, 37, 11), Real(random, 11, 5), ComplexValued(random, 13, 21), ComplexValued(random, 21, 3));
        Near.Overall((a * b).ToColumnMajorArray(), context.Multiply(a, b).ToColumnMajorArray(), 1e-13);
        Assert.InRange((c * d - context.Multiply(c, d)).FrobeniusNorm(), 0, 1e-12);
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void RepeatedEigenvaluesComeWithTheirVectors(bool managed)
    {
        // Two copies of each oscillator, as in a symmetric aircraft, in a random basis.
        const int Order = 12;
        var blocks = Matrix<double>.Build.Dense(Order, Order, (i, j) => i == j ? -0.1 : i / 2 == j / 2 ? (i - j) * (1 + i / 4) : 0);
        var basis = Real(new(2), Order, Order);
        var matrix = basis * blocks * basis.Inverse();

        var (values, vectors) = Internals.Context(managed).Eigen(matrix);

        Near.Each([-3, -3, -2, -2, -1, -1, 1, 1, 2, 2, 3, 3], values.Select(value => value.Imaginary).Order(), 1e-10);
        var unit = vectors.NormalizeColumns(2);
        Assert.InRange((matrix.AsComplex() * unit - unit * Matrix<Complex>.Build.DenseOfDiagonalArray(values)).FrobeniusNorm(), 0, 1e-9);
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void SecondDifferenceMatrixHasItsKnownSpectrum(bool managed)
    {
        const int Order = 30;
        var matrix = Matrix<double>.Build.Dense(Order, Order, (i, j) => i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0);
        var (values, vectors) = Internals.Context(managed).SymmetricEigen(matrix.Clone());
        Near.Each(Enumerable.Range(1, Order).Select(n => 2 - 2 * Math.Cos(n * Math.PI / (Order + 1))), values.Order(), 1e-11);
        Near.Overall(matrix.ToColumnMajorArray(), (vectors * Matrix<double>.Build.DenseOfDiagonalArray(values) * vectors.Transpose()).ToColumnMajorArray(), 1e-12);
    }

    private static Matrix<double> Real(Random random, int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, random.Within(1, rows * columns));

    private static Matrix<Complex> ComplexValued(Random random, int rows, int columns) => Matrix<Complex>.Build.Dense(rows, columns, (_, _) => new(random.Within(1), random.Within(1)));
}
