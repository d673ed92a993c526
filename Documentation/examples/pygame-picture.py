# SPDX-License-Identifier: GPL-2.0-only
"""Show a picture until interrupted: pygame-picture.py picture.png"""

import sys

import pygame

pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
picture = pygame.image.load(sys.argv[1])

while not pygame.event.get(pygame.QUIT):
    screen.blit(picture, (0, 0))
    pygame.display.flip()
    pygame.time.wait(100)
