import { msg } from "#messages";
import { UNASSIGNED_REASONS } from "#model";

export const UNASSIGNED_MESSAGES = { ...UNASSIGNED_REASONS, paused: msg("Automatic dispatch is paused.") };
