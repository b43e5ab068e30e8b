import "reflect-metadata";
import { accounts } from "./accounts/feature.js";
import type { Feature } from "./core/feature.js";

export const FEATURES: readonly Feature[] = [accounts];
