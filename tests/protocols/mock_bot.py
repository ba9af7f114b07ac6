"""A small outside bot that discards what it draws: `mock_bot.py DIALECT [VICE [FOLDER]]`.

A vice shows at the bot's second draw. In FOLDER it logs its input, and leaves a file named after each process.
"""

import json
import os
import sys
import time

dialect, vice, folder = [*sys.argv[1:], "", ""][:3]
KEEP_RUNNING = ">>>BOTZONE_REQUEST_KEEP_RUNNING<<<"


def say(line):
    print(line, flush=True)


def log(line):
    if folder:
        with open(f"{folder}/input.log", "a") as file:  # noqa: PTH123
            file.write(line.rstrip("\n") + "\n")
    return line


def sign(pid):
    open(f"{folder}/{pid}.pid", "w").close()  # noqa: PTH123


def start_children():
    """One that stays in the bot's process group and one that leaves it. Each starts a child of its own."""
    import subprocess

    sleeper = "import time; time.sleep(60)"
    start = f"subprocess.Popen([sys.executable, '-S', '-c', {sleeper!r}])"
    parent = f"import subprocess, sys; print({start}.pid, flush=True); {sleeper}"
    for leaves in (False, sys.platform == "linux"):
        child = subprocess.Popen([sys.executable, "-S", "-c", parent], stdout=subprocess.PIPE, start_new_session=leaves)
        sign(child.pid)
        sign(int(child.stdout.readline()))
    sign(os.getpid())


def misbehave(draws):
    """Whether to answer wrongly."""
    if draws != 2:
        return vice == "always-illegal"
    if vice.endswith("with-children"):
        start_children()
    if vice.startswith("hang"):
        time.sleep(60)
    if vice.startswith("crash"):
        sys.exit("out of luck")
    while vice == "flood":
        say("chatter")
    while vice == "endless-line":
        sys.stdout.write("x" * 65536)
    while vice == "blank-lines":
        say("")
    if vice == "noisy":
        sys.stderr.write("thinking\n" * 200_000)
    if vice == "garbage":
        sys.stdout.buffer.write(b"\xff\x1b[31m not JSON\n")
    return vice.endswith("illegal")


def mjai():
    seat = draws = 0
    for line in sys.stdin:
        value = json.loads(log(line))
        for event in value if dialect == "mjai-app" else [value]:
            seat = event.get("id", seat)
            drew = event["type"] == "tsumo" and event["actor"] == seat
            draws = 0 if event["type"] == "start_kyoku" else draws + drew
        answer = {"type": "none"}
        if drew and event["can_act"]:
            answer = {"type": "dahai", "actor": seat, "pai": event["pai"], "tsumogiri": True, "meta": {}}
            if misbehave(draws):
                answer["pai"] = "?"
        if dialect == "mjai-app" or event["can_act"]:
            say(json.dumps([answer] if dialect == "akochan" else answer))


def respond(requests, data=""):
    words = requests[-1].split()
    response = "HU" if vice == "false-win" and len(requests) == 2 else "PASS"
    if words[0] == "2":
        response = "PLAY H1" if misbehave(sum(each[0] == "2" for each in requests)) else f"PLAY {words[1]}"
    if vice == "counting":
        assert (data or "0") == str(len(requests) - 1)
    count = str(len(requests)) if vice == "counting" else ""
    if "json" in dialect:
        say(json.dumps({"response": response, "data": count}, indent=2 if vice == "indenting" else None))
    else:
        say(f"{response}\ndebug text\n{count}" if count else response)


def botzone():
    if "json" in dialect:
        first = json.loads(log(sys.stdin.read() if dialect == "json" else input()))
        requests, data = first["requests"], first["data"]
        assert len(first["responses"]) == len(requests) - 1
    else:
        requests = [log(input()) for _ in range(2 * int(input()) - 1)][::2]
        data = sys.stdin.readline().strip() if dialect == "simple" else ""
    respond(requests, data)
    while "running" in dialect:
        say(KEEP_RUNNING)
        line = log(input())
        requests.append(json.loads(line) if "quoted" in dialect else line)
        respond(requests)


if __name__ == "__main__":
    mjai() if dialect in ("mjai", "mjai-app", "akochan") else botzone()
