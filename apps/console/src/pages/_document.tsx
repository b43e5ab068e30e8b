import { Head, Html, Main, NextScript } from "next/document";

export default function Document() {
  return (
    <Html lang="en">
      <Head>
        <link rel="icon" href="/icon.svg" type="image/svg+xml" />
        <link rel="apple-touch-icon" href="/icon-192.png" />
        {/* An iPhone offers Web Push only to a page with a manifest that is on the home screen. */}
        <link rel="manifest" href="/manifest.json" />
      </Head>
      <body>
        <noscript>Tiffin needs JavaScript. Turn it on and reload the page.</noscript>
        <Main />
        <NextScript />
      </body>
    </Html>
  );
}
