import type { Plan, PlannedOrder } from "./documents";

export const ordersById = (plan: Plan) => new Map(plan.orders.map((order) => [order.orderId, order]));

export const isLate = ({ deliverAt, dueAt }: PlannedOrder) => deliverAt !== null && deliverAt > dueAt;
