export * from "./badge";
export * from "./button";
export * from "./cx";
export * from "./dialog";
export * from "./field";
export * from "./file-picker";
export * from "./form";
export * from "./layout";
export * from "./menu";
export * from "./paged-list";
export * from "./pager";
export * from "./query-table";

export * from "./states";
export * from "./table";
export * from "./tabs";
export * from "./toast";
export * from "./use-fields";
