# Runs a command with its standard output and error on a pseudo-terminal, and prints all that came
# through. Only a program outside JavaScript can make one.
#
#     python3 terminal.py COLUMNS COMMAND...

import os, pty, struct, subprocess, sys, termios
from fcntl import ioctl

columns, *command = sys.argv[1:]
screen, terminal = pty.openpty()
ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", 24, int(columns), 0, 0))
child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=terminal, stderr=terminal)
os.close(terminal)
try:
    while output := os.read(screen, 65536):
        sys.stdout.buffer.write(output)
except OSError:  # How a terminal ends.
    pass
sys.exit(child.wait())
