export { OrderView as default } from "@/features/orders/order-view";
