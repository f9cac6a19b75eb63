"""Re-plans a paint plant month by month through a year, and compares what-if capacities.

Each month the planner knows that month's orders and a forecast of the next five. Only the first
month of each plan is carried out, and the stock that it leaves is where the next plan begins.
"""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd

import gata_solver

MONTHS_PLANNED = 6
MONTHS_PLAYED = 12
CAPACITIES = (130, 150, 170)
OVERTIME_HOURS = 60
OVERTIME_COST = 45

ITEMS = pd.DataFrame(
    {
        "process time": [0.04, 0.05, 0.03, 0.06],
        "setup time": [6, 8, 4.5, 10],
        "setup cost": [260, 320, 180, 400],
        "holding cost": [0.35, 0.4, 0.2, 0.55],
        "initial stock": [600.0, 400.0, 500.0, 250.0],
    },
    index=pd.Index(["Primer", "Gloss white", "Varnish", "Enamel"], name="item"),
)
MONTHLY_SALES = [900, 650, 800, 380]


def forecast_and_orders() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Demand by item and month, with a peak in summer. Orders stray up to 15% from the forecast."""
    months = pd.period_range("2027-01", periods=MONTHS_PLAYED + MONTHS_PLANNED, freq="M")
    season = 1 - 0.25 * np.cos(2 * np.pi * np.arange(len(months)) / 12)
    forecast = pd.DataFrame(np.outer(MONTHLY_SALES, season), ITEMS.index, months).round()
    surprise = np.random.default_rng(1).uniform(0.85, 1.15, forecast.shape)
    return forecast, (forecast * surprise).round()


def play_year(capacity: float) -> pd.DataFrame:
    """What each month costs, with this many regular hours a month."""
    forecast, orders = forecast_and_orders()
    items = ITEMS.copy()
    months = []
    for now in range(MONTHS_PLAYED):
        demand = forecast.iloc[:, now : now + MONTHS_PLANNED].copy()
        demand.iloc[:, 0] = orders.iloc[:, now]
        result = gata_solver.solve(
            items=items,
            demand=demand,
            capacity=capacity,
            overtime_capacity=OVERTIME_HOURS,
            overtime_cost=OVERTIME_COST,
            threads=1,
        )
        if result.lots is None:
            raise SystemExit(f"With {capacity} hours, there is no plan: {result.reason}")

        month = result.periods[0]
        lots, stock, load = (
            frame[frame["period"] == month]
            for frame in (result.lots_frame(), result.stock_frame(), result.load_frame())
        )
        items["initial stock"] = stock.set_index("item")["stock"].clip(lower=0)
        is_made = lots.set_index("item")["lot"] > 0
        months.append(
            {
                "setups": items["setup cost"][is_made].sum(),
                "holding": (items["holding cost"] * items["initial stock"]).sum(),
                "overtime": OVERTIME_COST * load["overtime"].sum(),
            }
        )
    return pd.DataFrame(months, index=forecast.columns[:MONTHS_PLAYED])


def main() -> None:
    # A solve releases the GIL, so plain threads play the years side by side.
    with ThreadPoolExecutor() as pool:
        years = list(pool.map(play_year, CAPACITIES))
    costs = pd.DataFrame([year.sum() for year in years], pd.Index(CAPACITIES, name="hours a month"))
    print(f"Costs by month, with {CAPACITIES[0]} hours:", years[0].round(), sep="\n")
    print("\nCosts of the year:", costs.assign(total=costs.sum(axis=1)).round(), sep="\n")


if __name__ == "__main__":
    main()
