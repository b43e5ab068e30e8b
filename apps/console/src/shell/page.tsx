import Head from "next/head";
import type { ReactNode } from "react";
import { t } from "@/lib/i18n";
import { cx, Row } from "@/ui";
import styles from "./page.module.css";

export function PageTitle({ title }: { title: string }) {
  return (
    <Head>
      <title>{t("{title} · Tiffin", { title })}</title>
    </Head>
  );
}

interface PageProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  narrow?: boolean;
  children?: ReactNode;
}

/** A heading and a scrolling column of content. */
export function Page({ title, description, actions, narrow, children }: PageProps) {
  return (
    <div className={styles.scroller}>
      <div className={cx(styles.page, narrow && styles.narrow)}>
        <Row justify="between" align="start" wrap gap={3}>
          <div className={styles.heading}>
            <h1>{title}</h1>
            {description && <div className="muted">{description}</div>}
          </div>
          {actions && <Row wrap>{actions}</Row>}
        </Row>
        {children}
      </div>
    </div>
  );
}
