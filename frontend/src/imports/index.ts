export * from "./buttons";
export * from "./importers";
export * from "./readings";
export * from "./AirImport";
export * from "./rows";
