import { TextInput, type TextInputProps } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { catalogue, visible } from "@/i18n";

const t = catalogue({
  notWhole: {
    en: "Type a whole number, in digits alone.",
    pt: "Digite um número inteiro, só com algarismos.",
    ptPT: "Escreva um número inteiro, só com algarismos.",
  },
  tooSmall: { en: "Must be at least {min}.", pt: "Deve ser no mínimo {min}." },
  tooLarge: { en: "Must be at most {max}.", pt: "Deve ser no máximo {max}." },
});

export interface IntegerInputProps extends Omit<TextInputProps, "value" | "onChange"> {
  value?: number | string | null;
  /** Gets "" when empty, and for text that is no whole number, which stops the enclosing `Form`. */
  onChange?: (value: number | "") => void;
  min?: number;
  max?: number;
}

/** A count. It drops no character in silence: "1,5" is refused, and does not become 15. */
export function IntegerInput({ value, onChange, min = 0, max, error, ...rest }: IntegerInputProps) {
  // Typed text holds until the value is changed from outside.
  const [typed, setTyped] = useState<{ text: string; over: number | "" } | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const current = value ?? "";
  const text = typed?.over === current ? typed.text : `${current}`;

  const faultOf = (digits: string) => {
    if (!digits) return "";
    if (!/^-?\d{1,15}$/.test(digits)) return t("notWhole");
    if (Number(digits) < min) return t("tooSmall", { min });
    return max !== undefined && Number(digits) > max ? t("tooLarge", { max }) : "";
  };
  const fault = faultOf(text.trim());
  useEffect(() => input.current?.setCustomValidity(fault), [fault]);

  return (
    <TextInput
      inputMode="numeric"
      autoComplete="off"
      {...rest}
      ref={input}
      error={fault || error}
      value={text}
      onChange={({ target }) => {
        const written = visible(target.value);
        const number = !written.trim() || faultOf(written.trim()) ? "" : Number(written);
        setTyped({ text: written, over: number });
        onChange?.(number);
      }}
    />
  );
}
