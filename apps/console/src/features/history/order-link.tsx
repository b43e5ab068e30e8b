import Link from "next/link";
import type { Change } from "./documents";
import styles from "./history.module.css";
import { orderName } from "./labels";

export function OrderLink({ orderId, orderNumber }: Pick<Change, "orderId" | "orderNumber">) {
  if (!orderNumber) return <span className="muted">{orderName({ orderNumber })}</span>;
  return (
    <Link className={styles.link} href={`/order?id=${orderId}`} prefetch={false}>
      {orderName({ orderNumber })}
    </Link>
  );
}
