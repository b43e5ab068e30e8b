import { ProofMethod } from "../../generated/client.js";
import { describeEnum } from "../graphql/enum.js";

export { ProofMethod };

describeEnum(ProofMethod, "ProofMethod", "What a rider must give on delivering.", {
  NONE: "Nothing.",
  PHOTO: "A photo.",
  SIGNATURE: "The customer's signature.",
  PIN: "The four digits on the customer's tracking page.",
});
