// A Windows program that hands its command line and its streams to C:\ssh.js. Node starts nothing but an .exe by name.
// There is no compiler for Windows here, so this declares what it uses, and is linked against Wine's own libraries.
#define WINDOWS __attribute__((ms_abi))

WINDOWS char *GetCommandLineA(void);
WINDOWS char *lstrcatA(char *to, const char *from);
WINDOWS void GetStartupInfoA(void *startup);
WINDOWS int CreateProcessA(char *program, char *line, void *, void *, int inherits, int, void *, char *, void *startup,
                           void **handles);
WINDOWS int WaitForSingleObject(void *process, int milliseconds);
WINDOWS int GetExitCodeProcess(void *process, int *code);
WINDOWS void ExitProcess(int code);

WINDOWS void start(void) {
  static char line[4096] = "node C:\\ssh.js ";
  void *startup[13], *handles[3];
  int code = 255;
  GetStartupInfoA(startup);
  lstrcatA(line, GetCommandLineA());
  if (CreateProcessA("C:\\node.exe", line, 0, 0, 1, 0, 0, 0, startup, handles)) {
    WaitForSingleObject(handles[0], -1);
    GetExitCodeProcess(handles[0], &code);
  }
  ExitProcess(code);
}
