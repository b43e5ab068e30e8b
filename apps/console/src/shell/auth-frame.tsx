import type { ReactNode } from "react";
import styles from "./auth-frame.module.css";
import { Logo } from "./logo";
import { PageTitle } from "./page";
import { LanguageMenu } from "./language-menu";

interface AuthFrameProps {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
}

/** The frame of the screens that come before signing in. */
export function AuthFrame({ title, description, children }: AuthFrameProps) {
  return (
    <main className={styles.frame}>
      <PageTitle title={title} />
      <Logo />
      <div className={styles.card}>
        <div>
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        {children}
      </div>
      <LanguageMenu />
    </main>
  );
}
