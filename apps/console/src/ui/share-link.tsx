import { Copy } from "lucide-react";
import { QRCodeSVG } from "qrcode.react";
import { useRef, type ReactNode } from "react";
import { rich, t } from "@/lib/i18n";
import { Notice } from "./badge";
import { Button } from "./button";
import { TextField } from "./field";
import { FieldWithButton } from "./form";
import styles from "./form.module.css";
import { Stack } from "./layout";
import { toast } from "./toast";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** A read-only field with a copy button. Without clipboard access, the text is selected instead. */
export function CopyField({ label, value, hint }: { label: string; value: string; hint?: ReactNode }) {
  const input = useRef<HTMLInputElement>(null);
  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      toast(t("Copied"));
    } catch {
      toast(t("It is selected: copy it with your keyboard or a long press."), { tone: "info" });
    }
  }
  return (
    <FieldWithButton>
      <TextField
        ref={input}
        label={label}
        hint={hint}
        value={value}
        readOnly
        onFocus={(event) => event.target.select()}
      />
      <Button icon={Copy} onClick={() => void copy()}>
        {t("Copy")}
      </Button>
    </FieldWithButton>
  );
}

/** A link to hand to someone, as text and as a QR code. `url` may be a path on this server. */
export function ShareLink({ url, label, hint }: { url: string; label: string; hint?: ReactNode }) {
  const { href, hostname } = new URL(url, location.origin);
  return (
    <Stack>
      <QRCodeSVG
        className={styles.code}
        value={href}
        size={208}
        marginSize={3}
        level="M"
        title={t("{label} as a QR code", { label })}
      />
      <CopyField label={label} value={href} hint={hint} />
      {LOOPBACK.test(hostname) && (
        <Notice tone="neutral">
          {rich(
            "This link works on this computer only. For a phone or tablet, start Tiffin with <code>npm start -- --host 0.0.0.0</code> and open this page by the computer’s network address.",
          )}
        </Notice>
      )}
    </Stack>
  );
}
