"""Values the American options of a JSON job on standard input. Prints the seconds taken, then each value."""
import json
import sys
import time

import QuantLib as ql

job = json.load(sys.stdin)
today = ql.Date(4, ql.January, 2027)
ql.Settings.instance().evaluationDate = today
days = ql.Actual365Fixed()
process = ql.BlackScholesProcess(
    ql.QuoteHandle(ql.SimpleQuote(job["Spot"])),
    ql.YieldTermStructureHandle(ql.FlatForward(today, job["Rate"], days)),
    ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), job["Volatility"], days)))


def instrument(option):
    paid = [dividend for dividend in job["Dividends"] if dividend["Days"] <= option["Days"]]
    dates = [today + dividend["Days"] for dividend in paid]
    amounts = [dividend["Amount"] for dividend in paid]
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if option["IsCall"] else ql.Option.Put, option["Strike"])
    exercise = ql.AmericanExercise(today, today + option["Days"])
    result = ql.DividendVanillaOption(payoff, exercise, dates, amounts)
    result.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, job["TimeSteps"], job["PriceSteps"]))
    return result


instruments = [instrument(option) for option in job["Options"]]
start = time.perf_counter()
values = [each.NPV() for each in instruments]
print(time.perf_counter() - start, *values, sep="\n")
