import { Copy } from "lucide-react";
import { QRCodeSVG } from "qrcode.react";
import { useRef, type ReactNode } from "react";
import { Button, Notice, Stack, TextField, toast } from "@/ui";
import styles from "./settings.module.css";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** Text to be taken elsewhere. Where the page may not write to the clipboard, it is selected instead. */
export function CopyField({ label, value, hint }: { label: string; value: string; hint?: ReactNode }) {
  const input = useRef<HTMLInputElement>(null);
  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      toast("Copied");
    } catch {
      toast("It is selected: copy it with your keyboard or a long press.", { tone: "info" });
    }
  }
  return (
    <div className={styles.withButton}>
      <TextField
        ref={input}
        label={label}
        hint={hint}
        value={value}
        readOnly
        onFocus={(event) => event.target.select()}
      />
      <Button icon={Copy} onClick={() => void copy()}>
        Copy
      </Button>
    </div>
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
        title={`${label} as a QR code`}
      />
      <CopyField label={label} value={href} hint={hint} />
      {LOOPBACK.test(hostname) && (
        <Notice tone="neutral">
          This link works on this computer only. For a phone or tablet, start Tiffin with{" "}
          <code>npm start -- --host 0.0.0.0</code> and open this page by the computer’s network address.
        </Notice>
      )}
    </Stack>
  );
}
