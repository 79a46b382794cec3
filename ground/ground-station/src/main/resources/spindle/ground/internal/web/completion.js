// What a half-written command may become, by the dictionary.

const nameWords = (command) => command.name.split(" ");

/** Returns the command with the longest name that these words begin with. */
export function commandOf(words, commands) {
  return commands
    .filter((command) => nameWords(command).every((word, i) => word === words[i]?.toLowerCase()))
    .sort((a, b) => b.name.length - a.name.length)[0];
}

/** Returns the lines that the text could be completed to, each with a label and a note. */
export function completions(text, dictionary) {
  const words = text.trimStart().split(/\s+/);
  const typed = words.join(" ").toLowerCase();
  const names = dictionary.commands
    .filter((command) => command.name.startsWith(typed) && (command.name !== typed || command.arguments.length))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, description, arguments: more }) => ({ line: more.length ? `${name} ` : name, label: name, note: description }));
  const before = words.slice(0, -1);
  const command = commandOf(before, dictionary.commands);
  if (command?.name === "arm") {
    const hazards = { commands: dictionary.commands.filter((each) => each.hazardous).map((each) => ({ ...each, arguments: [] })) };
    return completions(words.slice(1).join(" "), hazards).map((each) => ({ ...each, line: `arm ${each.line}` }));
  }
  const index = before.length - (command ? nameWords(command).length : 0);
  const argument = command?.arguments[index];
  const options = argument?.name === "KEY"
    ? dictionary.parameters.map(({ name, value }) => [name, value])
    : (argument?.options ?? []).map((option) => [option, ""]);
  const word = words.at(-1).toLowerCase();
  const space = index + 1 < command?.arguments.length ? " " : "";
  return names.concat(options
    .filter(([option]) => option.toLowerCase().startsWith(word))
    .map(([option, note]) => ({ line: [...before, option].join(" ") + space, label: option, note }))
    .filter(({ line }) => line.toLowerCase() !== typed));
}

/** Returns the beginning that all choices share, or the first choice if that would add nothing to the text. */
export function common(choices, text) {
  const [{ line }] = choices;
  const length = [...line].findIndex((letter, i) => choices.some((each) => each.line[i] !== letter));
  return length > text.trimStart().length ? line.slice(0, length) : line;
}

/** Says what each number among a command's arguments may be. */
export function ranges(command) {
  return command.arguments
    .filter((argument) => argument.min != null && argument.max < 1e12)
    .map(({ name, min, max, unit }) => `${name} from ${min} to ${max}${unit ? ` ${unit}` : ""}.`)
    .join(" ");
}
