import { FileSpreadsheet } from "lucide-react";
import { useState, type DragEvent } from "react";
import { cx } from "@/ui";
import styles from "./import.module.css";

export function FilePicker({ file, onChoose }: { file?: File; onChoose: (file: File) => void }) {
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
      <FileSpreadsheet size={22} aria-hidden />
      <strong>{file?.name ?? "Choose a file, or drop it here"}</strong>
      <span className="muted">
        {file ? "Choose another file" : "CSV, TSV or xlsx. You see a preview before anything is stored."}
      </span>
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
