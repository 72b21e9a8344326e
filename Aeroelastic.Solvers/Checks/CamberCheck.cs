using Aeroelastic.Solvers.Model;

namespace Aeroelastic.Solvers.Checks;

/// <summary>Checks a camber line.</summary>
internal static class CamberCheck
{
    public static void Run(Camber? camber, string pointer, ErrorList errors)
    {
        if (camber is null || !errors.IsSound(pointer))
        {
            return;
        }

        if (camber.Naca is null == camber.Points is null)
        {
            errors.Add(pointer, "Give either naca or points.");
        }
        else if (camber.Naca is { } digits && !(digits.Length == 4 && digits.All(char.IsAsciiDigit) && (digits[0] == '0' || digits[1] != '0')))
        {
            errors.Add($"{pointer}/naca", $"Expected four digits such as '2412', with the crest behind the leading edge, but found {ErrorList.Quote(digits)}.");
        }
        else if (camber.Points is { } points && !(points.All(point => point.Count == 2) && Division.RisesFromZeroToOne([.. points.Select(point => point[0])])))
        {
            errors.Add($"{pointer}/points", "Expected pairs [x, z] whose x rises from 0 to 1.");
        }
    }
}
