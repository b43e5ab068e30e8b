import { existsSync } from "node:fs";
import { join } from "node:path";
import express, { Router } from "express";
import { PACKAGE_ROOT } from "../../platform/package.js";

const root = join(PACKAGE_ROOT, "dist", "console");

/** The console's static export, in which the page /stages is the file stages.html. */
export function consoleRoutes(): Router {
  return Router()
    .use("/_next/static", express.static(join(root, "_next", "static"), { immutable: true, maxAge: "1y" }))
    .use(express.static(root, { redirect: false }))
    .get("/{*page}", (request, response) => {
      const page = `${request.path.replace(/\/$/, "")}.html`;
      if (/^[\w/-]+\.html$/.test(page) && existsSync(join(root, page))) response.sendFile(page, { root });
      else if (existsSync(join(root, "404.html"))) response.status(404).sendFile("404.html", { root });
      else response.status(503).type("text").send("The console has not been built. Run `npm run build`.");
    });
}
