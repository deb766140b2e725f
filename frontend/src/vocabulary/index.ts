// What the API's fields and values are called on screen.
export * from "./qualityFields";
export * from "./qualityTerms";
export * from "./recordFields";
export * from "./records";
export * from "./recordTerms";
export * from "./served";
export * from "./settings";
export * from "./terms";
