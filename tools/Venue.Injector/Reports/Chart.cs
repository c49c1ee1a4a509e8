using System.Text;

namespace Venue.Injector.Reports;

/// <summary>A line chart as inline SVG, so that the report needs no script.</summary>
internal sealed class Chart(string title, IReadOnlyList<Chart.Tick> across, IReadOnlyList<Chart.Tick> up)
{
    private const int Width = 900, Height = 300, Left = 70, Right = 30, Top = 30, Bottom = 30;
    private const int MostDots = 60;

    private static readonly string[] Colours = ["#1f6fb5", "#d9730d", "#8a8f98"];

    /// <summary>Powers of ten around these microseconds, for values that are plotted as logarithms.</summary>
    public static List<Tick> Decades(IEnumerable<double> micros)
    {
        var low = (int)Math.Floor(Log(micros.Min()));
        var high = Math.Max(low + 1, (int)Math.Ceiling(Log(micros.Max())));
        return
        [
            .. Enumerable.Range(low, high - low + 1).Select(power => new Tick(power, Figures.Time(Math.Pow(10, power))))
        ];
    }

    public static double Log(double micros) => Math.Log10(Math.Max(1, micros));

    /// <summary>Round steps from zero to at least this much.</summary>
    public static List<Tick> Steps(double most, string unit)
    {
        most = Math.Max(most, 1);
        var power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var step = power * (most / power) switch { <= 1.6 => 0.2, <= 4 => 0.5, _ => 1 };
        return
        [
            .. Enumerable.Range(0, (int)Math.Ceiling(most / step) + 1)
                .Select(i => new Tick(i * step, $"{i * step:#,0.#}{unit}"))
        ];
    }

    public string Draw(params (string Name, IEnumerable<(double X, double Y)> Points)[] lines)
    {
        var svg = new StringBuilder(
            $"<h2>{title}</h2><svg viewBox='0 0 {Width} {Height}' role='img' aria-label='{title}'>");
        foreach (var (at, label) in across)
        {
            svg.Append($"<path class='grid' d='M{X(at)} {Top}V{Height - Bottom}'/>")
                .Append($"<text x='{X(at)}' y='{Height - 10}' text-anchor='middle'>{label}</text>");
        }

        foreach (var (at, label) in up)
        {
            svg.Append($"<path class='grid' d='M{Left} {Y(at)}H{Width - Right}'/>")
                .Append($"<text x='{Left - 8}' y='{Y(at) + 4}' text-anchor='end'>{label}</text>");
        }

        foreach (var (i, (name, points)) in lines.Index().Reverse())
        {
            var places = points.Select(point => (X: X(point.X), Y: Y(point.Y))).ToList();
            svg.Append(
                $"<polyline stroke='{Colours[i]}' "
                    + $"points='{string.Join(' ', places.Select(at => $"{at.X},{at.Y}"))}'/>");
            foreach (var (x, y) in places.Count <= MostDots ? places : [])
                svg.Append($"<circle cx='{x}' cy='{y}' r='3' fill='{Colours[i]}'/>");
            if (lines.Length > 1)
                svg.Append($"<text x='{Left + (100 * i)}' y='16' style='fill:{Colours[i]}'>&#9632; {name}</text>");
        }

        return svg.Append("</svg>").ToString();
    }

    private static double Share(double value, IReadOnlyList<Tick> ticks) =>
        (value - ticks[0].At) / (ticks[^1].At - ticks[0].At);

    private double X(double value) => Math.Round(Left + (Share(value, across) * (Width - Left - Right)), 1);

    private double Y(double value) => Math.Round(Height - Bottom - (Share(value, up) * (Height - Top - Bottom)), 1);

    internal sealed record Tick(double At, string Label);
}
