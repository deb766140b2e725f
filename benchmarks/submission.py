"""What a submission costs, against reading one customer.

    python -m benchmarks.submission [--database postgresql]

Medians of requests to a real server, taken in turn so that both sides meet the same noise.
"""

from benchmarks import harness

WARM_UP = 3


def main():
    options = harness.options(__doc__, rounds=30)
    reads, singles, twelves = [], [], []
    with harness.installations(options.database) as installations:
        settings, known = installations.equipped
        with harness.serving(settings) as server:
            lab, timed = server.lab(known), harness.Stopwatch(server)
            customer = f"/customers/{lab.customers['a']}"
            for _ in range(WARM_UP + options.rounds):
                single, twelve = harness.pipette_draft(lab), harness.pipette_draft(lab, 12)
                reads += [timed(lab.technician, "GET", customer) for _ in range(5)]
                singles.append(timed.submit(lab, single))
                twelves.append(timed.submit(lab, twelve))
    read = harness.median_ms(reads[5 * WARM_UP :])
    single, twelve = harness.median_ms(singles[WARM_UP:]), harness.median_ms(twelves[WARM_UP:])
    table = harness.Table(options.database)
    table.add("Submit 3 points × 10 weighings / read a customer", single, read, "ms", most=10)
    table.add("Submit 12 channels / submit one", twelve, single, "ms", most=12)
    table.finish()


if __name__ == "__main__":
    main()
