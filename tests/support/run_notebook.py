"""Runs a notebook's code cells in Deno's kernel, and prints each one's messages as JSON.

nbconvert stops listening to a cell once the kernel is idle, and this kernel may say that before it sends the result.
"""

import json
import sys

from jupyter_client.manager import start_new_kernel

with open(sys.argv[1]) as file:
    cells = ["".join(cell["source"]) for cell in json.load(file)["cells"] if cell["cell_type"] == "code"]

manager, client = start_new_kernel(kernel_name="deno-under-test")
try:
    messages = {}
    for cell in [*cells, "'the end'"]:
        messages[client.execute(cell)] = []
        client.get_shell_msg(timeout=120)
    *_, last = messages.values()
    while not any(message["type"] == "execute_result" for message in last):
        message = client.get_iopub_msg(timeout=120)
        messages.get(message["parent_header"].get("msg_id"), []).append({"type": message["msg_type"], **message["content"]})
    print(json.dumps(list(messages.values())[:-1]))
finally:
    manager.shutdown_kernel(now=True)
