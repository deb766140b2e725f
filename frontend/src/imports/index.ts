export * from "./buttons";
export * from "./importers";
export * from "./AirImport";
