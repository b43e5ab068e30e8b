import type { ZoneRow } from "../../domain/rows.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import { Prisma } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { isSamePhone, MIN_PHONE_DIGITS, phoneSuffix } from "../../platform/phone.js";

/** Arabic-Indic, Persian and full-width digits, which libphonenumber also reads. */
const OTHER_DIGITS = "٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹０１２３４５６７８９";

/** The ways in which a phone number has been written on a zone's orders, or on one merchant's. */
export async function spellingsOfPhone(
  db: Database,
  zone: ZoneRow,
  phone: string,
  merchantId?: string | null,
  matches = isSamePhone,
): Promise<string[]> {
  const country = phoneCountry(zone);
  const suffix = phoneSuffix(phone, country);
  if (suffix.length < MIN_PHONE_DIGITS) return [];
  const rows = await db.$queryRaw<{ phone: string }[]>`
    SELECT DISTINCT "customerPhone" AS phone FROM "Order"
    WHERE "zoneId" = ${zone.id} ${merchantId ? Prisma.sql`AND "merchantId" = ${merchantId}` : Prisma.empty}
      AND regexp_replace(translate("customerPhone", ${OTHER_DIGITS}, ${"0123456789".repeat(3)}), '[^0-9]', '', 'g') LIKE ${`%${suffix}%`}`;
  return rows.map((row) => row.phone).filter((stored) => matches(stored, phone, country));
}
