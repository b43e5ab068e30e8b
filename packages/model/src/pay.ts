/** What riders are paid, all in one unit of money. */
export interface PayRule {
  perDelivery: number;
  perKm: number;
  perHour: number;
  perWaitMinute: number;
}
