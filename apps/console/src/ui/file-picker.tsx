import type { LucideIcon } from "lucide-react";
import { useState, type DragEvent } from "react";
import { t } from "@/lib/i18n";
import { cx } from "./cx";
import styles from "./file-picker.module.css";

interface FilePickerProps {
  icon: LucideIcon;
  /** Says what kind of file is wanted. */
  hint: string;
  file?: File;
  onChoose: (file: File) => void;
}

export function FilePicker({ icon: Icon, hint, file, onChoose }: FilePickerProps) {
  const [isOver, setOver] = useState(false);
  const hover = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(over);
  };
  const choose = (files: FileList | null) => files?.[0] && onChoose(files[0]);
  return (
    <label
      className={cx(styles.picker, isOver && styles.over, file && styles.chosen)}
      onDragOver={hover(true)}
      onDragLeave={hover(false)}
      onDrop={(event) => {
        hover(false)(event);
        choose(event.dataTransfer.files);
      }}
    >
      <Icon size={22} aria-hidden />
      <strong>{file?.name ?? t("Choose a file, or drop it here")}</strong>
      <span className="muted">{file ? t("Choose another file") : hint}</span>
      <input
        type="file"
        className="sr-only"
        onChange={({ target }) => {
          choose(target.files);
          // So that the same file can be chosen again once it has been corrected.
          target.value = "";
        }}
      />
    </label>
  );
}
