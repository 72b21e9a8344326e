using Aeroelastic.Solvers.Numerics.Differentiation;
using Aeroelastic.Solvers.Numerics.Sparse;

namespace Aeroelastic.Solvers.Structures;

/// <summary>The residual of a set of elements at a state, and its sparse tangent.</summary>
internal sealed record Assembly(double[] Residual, SparseMatrix Tangent)
{
    public static Assembly Of(IEnumerable<IElement> elements, StructureState state, TangentWeights weights, CancellationToken cancellation)
    {
        double[] residual = new double[state.Values.Length];
        var tangent = new SparseBuilder(residual.Length);
        var motions = new NodeMotion[2];
        var local = new Dual[Dual.Directions + 6];
        foreach (var element in elements)
        {
            cancellation.ThrowIfCancellationRequested();
            int nodal = 6 * element.Nodes.Count, start = element.Forces?.Start ?? 0, count = element.Forces?.Count ?? 0;
            int Unknown(int index) => index < nodal ? 6 * element.Nodes[index / 6] + index % 6 : start + index - nodal;
            for (int slot = 0; slot < element.Nodes.Count; slot++)
            {
                motions[slot] = state.Motion(element.Nodes[slot], slot, weights);
            }

            Array.Clear(local);
            element.AddResidual(motions.AsSpan(0, element.Nodes.Count), state.Values.AsSpan(start, count), local);
            for (int i = 0; i < nodal + count; i++)
            {
                int row = Unknown(i);
                residual[row] += local[i].Value;
                for (int j = 0; j < nodal; j++)
                {
                    tangent.Add(row, Unknown(j), local[i][j]);

                    // By virtual work, a force loads the nodes by the transpose of its strain's gradient.
                    tangent.Add(Unknown(j), row, i < nodal ? 0 : local[i][j]);
                }

                for (int j = 0; i >= nodal && j < count; j++)
                {
                    double compliance = element.Forces!.Compliance.At(i - nodal, j);
                    residual[row] -= compliance * state.Values[start + j];
                    tangent.Add(row, start + j, -weights.Position * compliance);
                }
            }
        }

        return new(residual, tangent.Build());
    }

    public Assembly Plus(double factor, Assembly other) => new(Numerics.Vectors.Sum(Residual, factor, other.Residual), Tangent.Combine(1, factor, other.Tangent));
}
