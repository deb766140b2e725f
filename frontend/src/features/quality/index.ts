// What the screens of quality control share.
export * from "./fields";
export * from "./parts";
export * from "./terms";
export * from "./usePreview";
