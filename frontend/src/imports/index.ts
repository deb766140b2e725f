export * from "./buttons";
export * from "./importers";
