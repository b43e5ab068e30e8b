import type { AppProps } from "next/app";
import Head from "next/head";
import { useLayoutEffect, useSyncExternalStore, type ReactNode } from "react";
import { useTheme } from "@/lib/theme";
import { SessionProvider } from "@/session";
import { Toaster } from "@/ui";
import { CrashScreen } from "./crash-screen";

const never = () => () => {};

/** Every screen depends on who is signed in, so the exported HTML is an empty frame and the browser does the rest. */
export function ConsoleApp({ Component, router }: AppProps) {
  const inBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <>
      <Head>
        <title>Tiffin</title>
        <meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover" />
      </Head>
      {inBrowser && (
        <Themed>
          <SessionProvider>
            <CrashScreen key={router.pathname}>
              <Component />
            </CrashScreen>
          </SessionProvider>
          <Toaster />
        </Themed>
      )}
    </>
  );
}

function Themed({ children }: { children: ReactNode }) {
  const { theme } = useTheme();
  useLayoutEffect(() => document.documentElement.setAttribute("data-theme", theme), [theme]);
  return children;
}
