namespace Aeroelastic.Solvers.Numerics;

/// <summary>One Newton correction.</summary>
/// <param name="State">The corrected state.</param>
/// <param name="Correction">The largest change of an angle, or of a displacement over the model's size.</param>
/// <param name="Total">The same measure of the corrected state itself.</param>
/// <param name="Residual">The size of the residual before the correction.</param>
internal sealed record NewtonStep<TState>(TState State, double Correction, double Total, double Residual);

/// <summary>One line of the iteration history.</summary>
internal readonly record struct NewtonIteration(int Attempt, double Fraction, int Iteration, double Correction, double Residual);

/// <summary>
/// Follows a solution as a parameter goes from 0 to 1, by Newton's method with automatic steps. A step that does not converge is cut,
/// never accepted.
/// </summary>
/// <param name="correct">Corrects a state at a parameter, with its linear system solved to a relative accuracy. Null if that is singular.</param>
/// <param name="context">The solve.</param>
internal sealed class Newton<TState>(Func<TState, double, double, NewtonStep<TState>?> correct, SolveContext context)
    where TState : class
{
    public const double SmallestStep = 1e-4;

    private const int MostIterations = 16, EasyIterations = 6, MostAttempts = 300;

    /// <summary>The correction that ends an iteration. The error left after it is about its square.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>A larger correction, in radians, could land on another branch.</summary>
    private const double LargestCorrection = 1;

    public List<NewtonIteration> History { get; } = [];

    /// <summary>The converged steps of the last path followed.</summary>
    public List<(double Fraction, TState State)> Steps { get; } = [];

    /// <summary>Returns the last converged step, which is at 1 unless the solution was lost.</summary>
    /// <param name="start">The solution at 0.</param>
    /// <param name="isAcceptable">Can refuse a converged state, given the size of the step to it.</param>
    public (double Fraction, TState State) Follow(TState start, Func<TState, double, double, bool>? isAcceptable = null)
    {
        Steps.Clear();
        var (reached, state, step) = (0.0, start, 1.0);
        for (int attempt = 0; reached < 1 && step >= SmallestStep && attempt < MostAttempts; attempt++)
        {
            double target = reached + 1.01 * step >= 1 ? 1 : reached + step;
            int before = History.Count;
            if (Converge(state, target) is { } converged && isAcceptable?.Invoke(converged, target, target - reached) != false)
            {
                (step, reached, state) = (History.Count - before <= EasyIterations ? 2 * (target - reached) : step, target, converged);
                Steps.Add((reached, state));
            }
            else
            {
                step = (target - reached) / 2;
            }
        }

        return (reached, state);
    }

    private TState? Converge(TState state, double fraction)
    {
        int attempt = History.Count == 0 ? 1 : History[^1].Attempt + 1;
        double error = 1;
        for (int iteration = 1; iteration <= MostIterations; iteration++)
        {
            // Solving each linear system only as well as the state is known keeps the convergence quadratic.
            context.ThrowIfCancelled();
            if (correct(state, fraction, Math.Clamp(1e-2 * error, 1e-8, 1e-3)) is not { } step || !double.IsFinite(step.Correction + step.Residual))
            {
                return null;
            }

            History.Add(new(attempt, fraction, iteration, step.Correction, step.Residual));
            if (step.Correction > LargestCorrection)
            {
                return null;
            }

            (state, error) = (step.State, step.Correction / (step.Total + Tolerance * 100));
            if (error <= Tolerance)
            {
                return state;
            }
        }

        return null;
    }
}
