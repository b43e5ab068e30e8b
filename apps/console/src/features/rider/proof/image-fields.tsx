import { Camera, Eraser } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import SignaturePad from "signature_pad";
import { t } from "@/lib/i18n";
import { Button, Notice } from "@/ui";
import styles from "../rider.module.css";
import { toSmallJpeg } from "./images";

interface ImageFieldProps {
  image: string | undefined;
  /** It must keep its identity between renders. */
  onChange: (image: string | undefined) => void;
}

export function PhotoField({ image, onChange }: ImageFieldProps) {
  const input = useRef<HTMLInputElement>(null);
  const [unreadable, setUnreadable] = useState(false);
  async function read(file: File) {
    const photo = await createImageBitmap(file).catch(() => undefined);
    setUnreadable(!photo);
    onChange(photo && toSmallJpeg(photo));
    photo?.close();
  }
  return (
    <>
      {image && (
        <img className={styles.proof} src={`data:image/jpeg;base64,${image}`} alt={t("Proof of delivery")} />
      )}
      {unreadable && <Notice tone="bad">{t("That file is not a photo that this phone can read.")}</Notice>}
      <Button size="lg" icon={Camera} onClick={() => input.current?.click()}>
        {image ? t("Take another") : t("Take a photo")}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        accept="image/*"
        capture="environment"
        onChange={({ target }) => target.files?.[0] && void read(target.files[0])}
      />
    </>
  );
}

export function SignatureField({ image, onChange }: ImageFieldProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pad = useRef<SignaturePad>(undefined);
  useEffect(() => {
    const element = canvas.current!;
    [element.width, element.height] = [element.offsetWidth, element.offsetHeight];
    const created = (pad.current = new SignaturePad(element));
    created.addEventListener("endStroke", () => onChange(toSmallJpeg(element)));
    return () => created.off();
  }, [onChange]);
  function clear() {
    pad.current?.clear();
    onChange(undefined);
  }
  return (
    <>
      <p>{t("Ask the customer to sign here.")}</p>
      <canvas ref={canvas} className={styles.proof} role="img" aria-label={t("Signature")} />
      <Button icon={Eraser} disabled={!image} onClick={clear}>
        {t("Clear")}
      </Button>
    </>
  );
}
