using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using QL = QLNet;

namespace CorpActions.Pricing.Benchmarks;

/// <summary>Other libraries' finite-difference engines, on one core. They take seconds, so one pass times them.</summary>
internal static class Rivals
{
    public const int TimeSteps = 600;
    public const int PriceSteps = 800;

    public static (double Seconds, double[] Values) QuantLib(Market market, IEnumerable<Option> options)
    {
        var job = JsonSerializer.Serialize(new
        {
            TimeSteps,
            PriceSteps,
            market.Spot,
            market.Rate,
            market.Volatility,
            Dividends = Payments(market).Select(payment => new { Days = Days(payment.Years), payment.Amount }),
            Options = options.Select(option =>
                new { IsCall = option.Right == Right.Call, option.Strike, Days = Days(option.Years) }),
        });
        var script = Repository.PathOf("tests/CorpActions.Pricing.Benchmarks/time_quantlib.py");
        var numbers = Run("/usr/bin/python3", [script], job);
        return (numbers[0], numbers[1..]);
    }

    public static (double Seconds, double[] Values) QLNet(Market market, Option[] options)
    {
        var today = new QL.Date(4, QL.Month.January, 2027);
        QL.Settings.setEvaluationDate(today);
        var days = new QL.Actual365Fixed();
        var process = new QL.BlackScholesProcess(
            new QL.Handle<QL.Quote>(new QL.SimpleQuote(market.Spot)),
            new QL.Handle<QL.YieldTermStructure>(new QL.FlatForward(today, market.Rate, days)),
            new QL.Handle<QL.BlackVolTermStructure>(
                new QL.BlackConstantVol(today, new QL.NullCalendar(), market.Volatility, days)));
        double Value(Option option)
        {
            var paid = Payments(market).Where(payment => payment.Years <= option.Years).ToArray();
            var right = option.Right == Right.Call ? QL.Option.Type.Call : QL.Option.Type.Put;
            var instrument = new QL.DividendVanillaOption(
                new QL.PlainVanillaPayoff(right, option.Strike),
                new QL.AmericanExercise(today, today + Days(option.Years)),
                [.. paid.Select(payment => today + Days(payment.Years))],
                [.. paid.Select(payment => payment.Amount)]);
            instrument.setPricingEngine(new QL.FdBlackScholesVanillaEngine(process, TimeSteps, PriceSteps));
            return instrument.NPV();
        }

        Array.ForEach(options[..4], warmUp => Value(warmUp));
        var clock = Stopwatch.StartNew();
        var values = Array.ConvertAll(options, Value);
        return (clock.Elapsed.TotalSeconds, values);
    }

    /// <summary>Runs a program that prints one number a line.</summary>
    public static double[] Run(string program, string[] arguments, string input)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true });
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return process.ExitCode == 0
            ? Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{program} exited with code {process.ExitCode}.");
    }

    private static IEnumerable<Dividend> Payments(Market market) =>
        market.Dividends.Append(new(market.Special.Years, market.Special.Amount)).OrderBy(payment => payment.Years);

    private static int Days(double years) => (int)Math.Round(365 * years);
}
