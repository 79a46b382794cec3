# Completion for obc. The program writes it at the first Tab, so that it always matches the commands.
# shellcheck disable=SC1090
source <(obc completion)
