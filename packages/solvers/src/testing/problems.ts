import { PRESETS, Random, type Problem } from "#model";

/** A small problem that uses every feature of the model at random. `plain` leaves out all but carried orders. Bag limits are not costs, so they are only there on request. */
export function randomProblem(
  seed,
  { maxOrders = 14, maxRiders = 5, plain = false, bagLimits = false } = {},
): Problem {
  const random = new Random(seed);
  const chance = (share) => !plain && random.next() < share;
  const geographic = random.next() < 0.5;
  const point = () =>
    geographic
      ? { lat: random.between(48.1, 48.14), lon: random.between(11.5, 11.56) }
      : { x: random.below(4000), y: random.below(4000) };
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

  const merchants = times(1 + random.below(4), (i) => ({ id: `m${i}`, at: point() }));
  const riders = times(chance(0.03) ? 0 : 1 + random.below(maxRiders), (i) => {
    const visited = chance(0.2) ? random.pick(merchants) : undefined;
    return {
      id: `r${i}`,
      at: visited?.at ?? point(),
      freeAt: random.between(0, 8),
      capacity: 1 + random.below(4),
      ...(visited && { visiting: visited.id }),
      ...(chance(0.3) && { shiftEnd: random.between(5, 60) }),
      ...(chance(0.3) && { metersPerMinute: random.between(100, 500) }),
      ...(chance(0.1) && { closed: true }),
    };
  });
  const orders = times(random.below(maxOrders + 1), (i) => {
    const placedAt = random.between(-20, 0);
    const dueAt = placedAt + random.between(5, 60);
    const rider = riders.length > 0 ? random.pick(riders).id : undefined;
    const carried = rider && random.next() < 0.12;
    return {
      id: `o${i}`,
      merchant: random.pick(merchants).id,
      to: point(),
      placedAt,
      readyAt: carried ? 0 : placedAt + random.between(0, 40),
      dueAt,
      refuseAt: dueAt + (chance(0.05) ? 0 : random.between(5, 30)),
      ...(chance(0.2) && { size: 1 + random.below(5) }),
      ...(carried && { carriedBy: rider }),
      ...(rider && !carried && chance(0.1) && { pinnedTo: rider }),
      ...(rider && chance(0.1) && { declinedBy: [random.pick(riders).id] }),
    };
  });

  const problem: Problem = {
    travel: {
      metersPerMinute: 330,
      ...(chance(0.2) && { wholeMinutes: true }),
      ...(chance(0.2) && { detourFactor: 1.3 }),
    },
    service: { pickupMinutes: random.below(5), dropoffMinutes: random.below(5) },
    costs: random.pick([
      PRESETS.service.costs,
      PRESETS.paper.costs,
      { perKm: 1, perWaitMinute: 0, overtime: 1000, refusal: 2, perDeliveryMinute: 0 },
    ]),
    merchants,
    riders,
    orders,
    ...(chance(0.15) && { singleMerchant: true }),
  };
  if (chance(0.15)) {
    // One-way roads that ignore the triangle inequality, and a few pairs with no road at all.
    const points = [...merchants.map((merchant) => merchant.at), ...orders.map((order) => order.to)];
    const meters = points.map((_, from) =>
      points.map((_, to) => (from === to ? 0 : chance(0.06) ? null : random.between(200, 5000))),
    );
    const minutes = meters.map((row) => row.map((cell) => cell && cell / random.between(200, 400)));
    problem.travel.table = { points, meters, minutes };
  }
  if (chance(0.5)) {
    const someTags = () => ["car", "cold"].filter(() => chance(0.5));
    for (const rider of riders) rider.tags = someTags();
    for (const order of orders) {
      if (chance(0.3)) order.deliverFrom = random.between(-5, 50);
      if (chance(0.2)) order.needs = someTags();
      if (bagLimits && chance(0.7)) order.maxBagMinutes = random.between(5, 25);
      if (order.carriedBy) order.pickedUpAt = -random.between(0, 10);
    }
  }
  if (chance(0.3)) for (const rider of riders) rider.reactionMinutes = random.between(0, 1.5);
  if (chance(0.3)) for (const rider of riders) if (chance(0.7)) rider.returnsTo = random.pick(merchants).id;
  if (chance(0.3)) for (const order of orders) if (chance(0.5)) order.urgency = random.between(0, 0.5);
  return problem;
}
