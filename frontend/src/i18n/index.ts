export * from "./catalogue";
export * from "./common";
export * from "./decimal";
export * from "./format";
export * from "./invisible";
export * from "./language";
export * from "./mistyped";
