import type { ProxyReport } from "../../services/doctor/public-address.js";
import type { Routes } from "./admission.js";
import { forwarded } from "./caller.js";

/** Tells `tiffin doctor` how its request arrived, and what this server was told to expect. */
export const proxyReportRoutes: Routes = ({ router, services: { config } }) => {
  router.get("/proxyz", (request, response) => {
    response.set("Cache-Control", "no-store").json({
      proxies: forwarded(request, "for").length,
      proxyHops: config.proxyHops,
      publicUrl: config.publicUrl ?? null,
    } satisfies ProxyReport);
  });
};
