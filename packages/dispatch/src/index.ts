export { acceptOrder } from "./accept.js";
export { directRiders } from "./directions.js";
export {
  learnEtaErrors,
  withFirstBasis,
  type Eta,
  type EtaBases,
  type EtaMemory,
} from "./eta/errors.js";
export * from "./forecast/index.js";
export { evaluateRoutes, offersFor, type Offer, type RoutesEvaluation } from "./preview.js";
export { prepareQuotes, quoteDelivery, type DeliveryQuote, type QuoteRequest } from "./quote.js";
export * from "./settings.js";
export { beginStage, concludeStage, prepareStage, stageSeed } from "./stage.js";
export type * from "./state.js";
export * from "./travel/index.js";
export { windowPickupTime } from "./window.js";
