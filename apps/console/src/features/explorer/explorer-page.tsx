import dynamic from "next/dynamic";
import { t } from "@/lib/i18n";
import { useSession } from "@/session";
import { Logo, PageTitle } from "@/shell";
import { LinkButton, Loading } from "@/ui";
import styles from "./explorer.module.css";

// The editor touches the document as it loads, so it is kept out of the static export's rendering.
const Explorer = dynamic(async () => (await import("./explorer")).Explorer, {
  ssr: false,
  loading: () => <Loading />,
});

/** Anyone may read the schema. Requests are made as whoever is signed in. */
export function ExplorerPage() {
  const { viewer } = useSession();
  return (
    <div className={styles.page}>
      <PageTitle title={t("API explorer")} />
      <header className={styles.bar}>
        <Logo />
        <h1>{t("API explorer")}</h1>
        <p className="muted">
          {viewer
            ? t("Requests are real, and are made as {name}.", { name: viewer.name })
            : t("Sign in, or give an API key under Headers.")}
        </p>
        <LinkButton href="/">{viewer ? t("Back to the console") : t("Sign in")}</LinkButton>
      </header>
      <main className={styles.editor}>
        <Explorer />
      </main>
    </div>
  );
}
