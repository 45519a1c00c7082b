#pragma once

int API_wallFront(void);
int API_wallRight(void);
int API_wallLeft(void);
int API_moveForward(int cells);
void API_turnRight(void);
void API_turnLeft(void);
void API_setText(int x, int y, int number);
