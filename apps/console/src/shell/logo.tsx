import styles from "./shell.module.css";

export function Logo() {
  return (
    <span className={styles.logo}>
      <img src="/icon.svg" alt="" width={22} height={22} />
      Tiffin
    </span>
  );
}
