import { PRESETS, Random, type Point, type Problem } from "#model";

const ORDERS_PER_SQUARE_KM = 8;

/** An invented stage at a busy hour. The city grows with the orders, so that every size is as crowded. */
export function generatedStage(orderCount: number): Problem {
  const random = new Random(orderCount);
  const side = 1000 * Math.sqrt(orderCount / ORDERS_PER_SQUARE_KM);
  const anywhere = () => ({ x: random.between(0, side), y: random.between(0, side) });
  const near = ({ x, y }: { x: number; y: number }): Point => ({
    x: random.normal(x, 1200),
    y: random.normal(y, 1200),
  });
  const list = <Item>(count: number, prefix: string, make: () => Item) =>
    Array.from({ length: Math.ceil(count) }, (_, i) => ({ id: `${prefix}${i + 1}`, ...make() }));

  const merchants = list(orderCount / 3, "m", () => ({ at: anywhere() }));
  return {
    travel: { metersPerMinute: 330 },
    service: { pickupMinutes: 2, dropoffMinutes: 2 },
    costs: PRESETS.service.costs,
    merchants,
    riders: list(0.4 * orderCount, "r", () => ({
      at: anywhere(),
      freeAt: random.between(0, 8),
      capacity: 4,
    })),
    orders: list(orderCount, "o", () => {
      const merchant = random.pick(merchants);
      const placedAt = random.between(-15, 0);
      const readyAt = placedAt + random.between(5, 30);
      return {
        merchant: merchant.id,
        to: near(merchant.at),
        placedAt,
        readyAt,
        dueAt: readyAt + 20,
        refuseAt: readyAt + 50,
      };
    }),
  };
}
