namespace CorpActions.Pricing.Tests;

internal static class Near
{
    /// <summary>Fails with the inputs, both values and the tolerance. NaN is near nothing.</summary>
    public static void Equal(double expected, double actual, double tolerance, object inputs) => Assert.True(
        Math.Abs(actual - expected) <= tolerance, $"Expected {expected} within {tolerance}, got {actual}: {inputs}");

    public static void AtLeast(double least, double actual, double tolerance, object inputs) => Assert.True(
        actual >= least - tolerance, $"Expected at least {least} within {tolerance}, got {actual}: {inputs}");

    public static double ValueOf(this Market market, Option option) => ChainPricer.Value(market, [option], 1)[0];
}
