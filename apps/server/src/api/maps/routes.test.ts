import { once } from "node:events";
import { existsSync } from "node:fs";
import { readdir, symlink } from "node:fs/promises";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { useServer } from "../../testing/index.js";

const t = useServer();

test.skipIf(!existsSync("/dev/full"))(
  "an upload that finds the disk full is read to its end, as a browser needs, and is told the cause",
  async () => {
    const { maps } = t.services;
    const version = await maps.newVersion();
    await symlink("/dev/full", join(version.folder, "upload.osm.pbf"));
    vi.spyOn(maps, "newVersion").mockResolvedValueOnce(version);

    const upload = request(`${t.url}/map`, { method: "POST", headers: t.admin.headers });
    const signal = AbortSignal.timeout(20_000);
    const [[response]] = await Promise.all([
      once(upload, "response", { signal }),
      once(upload.end(Buffer.alloc(50e6)), "finish", { signal }),
    ]);
    expect(response.statusCode).toBe(503);
    expect((await json(response)).errors[0].message).toContain("disk is full");
    expect(await readdir(maps.path)).toEqual([]);
  },
);
