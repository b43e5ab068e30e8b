export { MerchantPage as default } from "@/features/merchant/merchant-page";
