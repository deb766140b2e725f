export * from "./client";
export * from "./files";
export * from "./problem";
export * from "./queries";
export * from "./session";
