import { MessageCircle, MessageSquareText } from "lucide-react";
import { t } from "@/lib/i18n";
import { LinkButton, Row } from "@/ui";

interface SendLinkProps {
  order: { trackingUrl: string | null; customerPhone: string | null; internationalPhone: string | null };
  merchantName: string;
  size?: "lg";
  /** The message asks the customer to place the pin. */
  asksForPin?: boolean;
}

/** Opens this phone's own SMS app or WhatsApp, with the tracking link written out to the customer. */
export function SendLink({
  order: { trackingUrl, customerPhone, internationalPhone },
  merchantName,
  size,
  asksForPin,
}: SendLinkProps) {
  if (!trackingUrl || !customerPhone) return null;
  const url = new URL(trackingUrl, location.origin).href;
  const values = { merchant: merchantName, url };
  const text = encodeURIComponent(
    asksForPin
      ? t("{merchant} cannot find your address. Show us your door, so that a rider can come: {url}", values)
      : t("Follow your order from {merchant}: {url}", values),
  );
  const number = internationalPhone ?? customerPhone.replace(/[^\d+]/g, "");
  return (
    <Row wrap role="group" aria-label={t("Send the tracking link")}>
      {/* "?&" is the one form that both Android and iOS read. */}
      <LinkButton size={size} icon={MessageSquareText} href={`sms:${number}?&body=${text}`}>
        {t("Text the link")}
      </LinkButton>
      {internationalPhone && (
        <LinkButton
          size={size}
          icon={MessageCircle}
          href={`https://wa.me/${internationalPhone.slice(1)}?text=${text}`}
          target="_blank"
          rel="noreferrer"
        >
          WhatsApp
        </LinkButton>
      )}
    </Row>
  );
}
