import { Group, Input, Radio, SimpleGrid, Text } from "@mantine/core";
import { useField } from "./form";

interface ChoiceFieldProps {
  name: string;
  label: string;
  options: { value: string; label: string; description: string }[];
}

/** A required choice whose options each need a sentence. */
export function ChoiceField({ name, label, options }: ChoiceFieldProps) {
  const field = useField(name, true);
  return (
    <Radio.Group {...field} value={field.value ?? null} label={label}>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm" my={4}>
        {options.map((option) => (
          <Input.Label
            key={option.value}
            p="xs"
            bdrs="sm"
            bg={option.value === field.value ? "var(--mantine-color-petrol-light)" : undefined}
            bd="1px solid var(--rule)"
            style={{ cursor: "pointer" }}
          >
            <Group gap="xs" wrap="nowrap" align="flex-start">
              <Radio value={option.value} size="xs" mt={2} />
              <div>
                {option.label}
                <Text size="xs" c="dimmed" fw={400}>
                  {option.description}
                </Text>
              </div>
            </Group>
          </Input.Label>
        ))}
      </SimpleGrid>
    </Radio.Group>
  );
}
