import { Head, Html, Main, NextScript } from "next/document";

export default function Document() {
  return (
    <Html lang="en">
      <Head>
        <link rel="icon" href="/icon.svg" type="image/svg+xml" />
      </Head>
      <body>
        <noscript>Tiffin needs JavaScript. Turn it on and reload the page.</noscript>
        <Main />
        <NextScript />
      </body>
    </Html>
  );
}
